/* The same work through ordinary ncurses calls. Arguments: WORK BATCH BATCHES CORPUS. */
#include <curses.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static char corpus[1850][128];
#define LOG (corpus + 800)
#define CJK (corpus + 1800)

static void frames(int first, int end, int every_row) {
  for (int n = first; n < end; n++) {
    for (int y = 0; y < 50; y++) {
      for (int column = 0; column < 8; column++) {
        attrset(COLOR_PAIR(column + 1));
        mvaddstr(y, column * 25, corpus[(every_row || y == 25 ? n % 2 * 400 : 0) + y * 8 + column]);
      }
    }
    refresh();
  }
}

static void run(const char *work, int first, int end) {
  if (!strcmp(work, "addch")) {
    for (int n = first; n < end; n++) mvaddch(n % 50, n % 199, 'a' + n % 26);
  } else if (!strcmp(work, "ascii")) {
    for (int n = first; n < end; n++) mvaddstr(n % 50, 0, LOG[n % 1000]);
  } else if (!strcmp(work, "cjk")) {
    for (int n = first; n < end; n++) mvaddstr(n % 49, 0, CJK[n % 50]);
  } else if (!strcmp(work, "tail")) {
    for (int n = first; n < end; n++) {
      scroll(stdscr);
      mvaddstr(49, 0, LOG[n % 1000]);
      refresh();
    }
  } else {
    frames(first, end, !strcmp(work, "frame"));
  }
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

int main(int argc, char **argv) {
  FILE *file = argc == 5 ? fopen(argv[4], "r") : NULL;
  if (!file) return 2;
  for (int i = 0; i < 1850 && fgets(corpus[i], sizeof corpus[i], file); i++) {
    corpus[i][strcspn(corpus[i], "\n")] = 0;
  }
  setlocale(LC_ALL, "");
  initscr();
  start_color();
  for (int pair = 1; pair <= 8; pair++) init_pair(pair, pair % 7 + 1, 0);
  scrollok(stdscr, !strcmp(argv[1], "tail"));
  idlok(stdscr, !strcmp(argv[1], "tail"));

  int batch = atoi(argv[2]);
  for (int i = 0; i < atoi(argv[3]); i++) {
    double start = now();
    run(argv[1], i * batch, (i + 1) * batch);
    fprintf(stderr, "%f ", (now() - start) / batch);
  }
  if (write(1, "", 1) != 1) return 1;
  endwin();
  return 0;
}
