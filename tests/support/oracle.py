"""Answers differential_test.ts with what Python's curses does: oracle.py SCRIPT REQUEST REPLY."""
import curses, curses.ascii, curses.panel, io, json, os, sys


def plain(value):
    if isinstance(value, bytes):
        return value.decode()
    if type(value) is int:
        return value - (1 << 32) if value >= 1 << 31 else value
    return value


def inch(win, *position):
    """inch as in Python 3.11, which the library matches. docs/from-python.md has what changed since."""
    try:
        cell = win.inch(*position)
    except curses.error:
        return -1
    if cell & curses.A_CHARTEXT == 0:
        cell |= ord(win.instr().decode()[0])
    return plain(cell)


def play_one(calls):
    windows = [curses.newwin(curses.LINES, curses.COLS), curses.newwin(4, 9, 1, 2), curses.newwin(3, 5, 3, 6)]
    results = []
    for index, name, args in calls:
        args = [windows[a["window"] % len(windows)] if isinstance(a, dict) else a for a in args]
        try:
            win = windows[index % len(windows)]
            if name == "chgat" and len(args) > 2:
                win.move(*args[:2])  # Python's chgat touches the line even if it cannot move there.
            n = 3 if len(args) > 3 else 1
            if name in ("addnstr", "insnstr") and args[n] == 0:
                # What Python documents for a limit of 0, which ncurses 6.5 takes for an error.
                args[n - 1 : n + 1] = [args[n - 1] if name == "insnstr" else "", -1]
            result = inch(win, *args) if name == "inch" else getattr(win, name)(*args)
            if name == "enclose":
                result = bool(result)  # A number before Python 3.10.
            if name == "bkgd":
                win.attrset(0)
        except curses.error:
            result = "error"
        if isinstance(result, curses.window):
            windows.append(result)
            result = "window"
        results.append(plain(result))
    states = []
    for win in windows:
        lines, cols = win.getmaxyx()
        states.append({
            "cursor": win.getyx(),
            "touched": [win.is_linetouched(y) for y in range(lines)],
            "cells": [[inch(win, y, x) for x in range(cols)] for y in range(lines)],
        })
    win = args = result = None
    while windows:
        windows.pop()
    return {"results": results, "states": states}


def play_apart(calls):
    """Some sequences make ncurses corrupt its heap, so each gets a process. None if that dies."""
    reader, writer = os.pipe()
    pid = os.fork()
    if pid == 0:
        os.close(2)
        with open(writer, "w") as pipe:
            json.dump(play_one(calls), pipe)
        os._exit(0)
    os.close(writer)
    with open(reader) as pipe:
        answer = pipe.read()
    return json.loads(answer) if os.waitpid(pid, 0)[1] == 0 else None


def play(sequences):
    return [play_apart(calls) for calls in sequences]


def public(thing):
    return [name for name in dir(thing) if not name.startswith("_")]


def names(_):
    values = {name: getattr(curses, name) for name in public(curses)}
    return {
        "constants": {name: value for name, value in values.items() if type(value) is int},
        "functions": [name for name, value in values.items() if callable(value) and name != "window"],
        "methods": public(curses.window),
        "panelNames": public(curses.panel.panel),
        "asciiNames": public(curses.ascii),
    }


def characters(_):
    functions = {name: getattr(curses.ascii, name) for name in public(curses.ascii)}
    return {
        "ascii": {name: [[f(c), f(chr(c))] for c in range(255)] for name, f in functions.items() if callable(f)},
        "controlnames": curses.ascii.controlnames,
        "keyname": [plain(curses.keyname(c)) for c in range(512)],
        "unctrl": [plain(curses.unctrl(c)) for c in range(256)],
    }


def tparm(cases):
    return [list(curses.tparm(template.encode(), *parameters)) for template, parameters in cases]


def dump(data):
    theirs = curses.getwin(io.BytesIO(bytes(data)))
    ours = curses.newwin(2, 5, 2, 1)
    ours.addstr("i", curses.A_ITALIC)
    ours.addstr("u", curses.A_INVIS | curses.color_pair(3))
    ours.addstr("{}")
    ours.addstr(1, 0, "字e\u0301")
    file = io.BytesIO()
    ours.putwin(file)
    return {
        "text": [plain(theirs.instr(y, 0)) for y in range(2)],
        "cells": [inch(theirs, 0, x) for x in (0, 3, 4)],
        "dump": list(file.getvalue()),
    }


script, request, reply = sys.argv[1:]
curses.initscr()
curses.start_color()
curses.meta(True)
with open(request, encoding="utf-8") as source, open(reply, "w") as target:
    json.dump(globals()[script](json.load(source)), target)
