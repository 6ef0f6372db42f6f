"""The same work through Python's curses. Arguments: WORK BATCH BATCHES CORPUS."""
import curses, os, sys, time

work, batch, batches, path = sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4]
corpus = open(path, encoding="utf-8").read().split("\n")


def run(win, steps, log=corpus[800:1800], cjk=corpus[1800:]):
    if work == "addch":
        for n in steps:
            win.addch(n % 50, n % 199, 97 + n % 26)
    elif work == "ascii":
        for n in steps:
            win.addstr(n % 50, 0, log[n % 1000])
    elif work == "cjk":
        for n in steps:
            win.addstr(n % 49, 0, cjk[n % 50])
    elif work == "tail":
        for n in steps:
            win.scroll()
            win.addstr(49, 0, log[n % 1000])
            win.refresh()
    else:
        colors = [curses.color_pair(pair) for pair in range(1, 9)]
        for n in steps:
            for y in range(50):
                first = (n % 2 * 400 if work == "frame" or y == 25 else 0) + y * 8
                for column in range(8):
                    win.addstr(y, column * 25, corpus[first + column], colors[column])
            win.refresh()


stdscr = curses.initscr()
curses.start_color()
for pair in range(1, 9):
    curses.init_pair(pair, pair % 7 + 1, 0)
stdscr.scrollok(work == "tail")
stdscr.idlok(work == "tail")
times = []
for i in range(batches):
    start = time.perf_counter_ns()
    run(stdscr, range(i * batch, (i + 1) * batch))
    times.append((time.perf_counter_ns() - start) / batch)
os.write(1, b"\0")
print(*times, file=sys.stderr)
