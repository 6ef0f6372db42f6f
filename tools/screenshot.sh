#!/usr/bin/env bash
# Makes the manual's pictures from real runs in kitty: all of them, or those named, as in `table form`.
# It needs kitty, Xvfb, xdotool and ImageMagick, and a kernel that lets `unshare` make namespaces.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
[ "${1-}" = inside ] || exec xvfb-run -a -s "-screen 0 1400x900x24 -noreset" "$0" inside "$@"
shift
export LANG=C.UTF-8 LIBGL_ALWAYS_SOFTWARE=1
unset NO_COLOR

# The listings run in a project that is set up as the README says, on files that are made here.
project=$(mktemp -d)
trap 'rm -r "$project"' EXIT
cat >"$project/deno.json" <<END
{ "links": ["$root"], "imports": { "@deno-curses/curses": "jsr:@deno-curses/curses" } }
END
mkdir "$project/logs"
requests=1500
for name in admin api auth billing search shop static; do
  seq -f "GET /$name/%g 200 OK" $((requests = requests * 5 / 2)) >"$project/logs/$name.log"
  touch -d "$((requests / 1000)) minutes ago" "$project/logs/$name.log"
done

# start COLUMNS LINES COMMAND...
start() {
  kitty --config NONE -o font_size=11 -o remember_window_size=no -o window_padding_width=8 \
    -o background=#16181d -o initial_window_width="$1c" -o initial_window_height="$2c" "${@:3}" &
  # The search fails if it meets a window that kitty makes and destroys as it starts.
  until window=$(xdotool search --sync --onlyvisible --pid $!); do kill -0 $!; done
  xdotool windowfocus "$window"
}

# listing PAGE: saves the first listing of a page as a program, and prints its path.
listing() {
  awk '/^```/ && inside { exit } inside; /^```ts$/ { inside = 1 }' "$root/docs/$1.md" >"$project/$1.ts"
  echo "$project/$1.ts"
}

# run COLUMNS LINES PROGRAM ARGUMENT...
run() {
  start "$1" "$2" deno run -A "${@:3}"
  sleep 4
}

press() { xdotool key --delay 200 "$@"; }

picture_top() {
  # In a PID namespace the monitor lists only these jobs, and nothing of whoever runs this.
  start 110 28 unshare --map-root-user --pid --fork --mount-proc --kill-child bash -c '
    sh examples/demo/web.sh >/dev/null 2>&1 &
    sh examples/demo/worker.sh >/dev/null 2>&1 &
    sh -c "while sleep 7; do timeout 5 sha256sum /dev/zero; done" &
    sh -c "while sleep 0.2; do head -c 150k /dev/urandom; done" | xz -T1 >/dev/null &
    tail -f README.md | grep --line-buffered TODO >/dev/null &
    exec deno run -A examples/top.ts'
  # Until the graphs are full.
  sleep 70
  press Down Down
}

picture_dashboard() {
  start 100 20 deno run --allow-ffi --allow-read --allow-run examples/services.ts examples/Procfile
  # Until the log is longer than its box.
  sleep 18
  press Right Down Right
}

picture_dialog() {
  run 60 18 "$(listing dialogs)"
  press Down space Down space Down
}

picture_table() {
  cd "$project/logs"
  run 60 9 "$(listing tables)"
  press space Down Down space Down
}

picture_form() {
  run 70 9 "$(listing menus-and-forms)"
  press Down Return a d a Tab s e c r e t
}

picture_textview() {
  GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=log.decorate GIT_CONFIG_VALUE_0=false \
    run 80 16 "$(listing textview)" git log --stat --oneline -20
  press g slash t e s t Return
}

picture_textarea() {
  cd "$project"
  cp "$root/examples/demo/web.sh" .
  run 80 16 "$(listing textarea)" web.sh
  press Down Down End
}

picture_chart() {
  start 70 12 sh -c 'seq 140 | awk "{ print 50 + 30 * sin(\$1 / 9) + 15 * rand() }" | deno run -A "$0"' \
    "$(listing charts)"
  sleep 4
}

picture_layer() {
  mkdir -p "$project/files"
  cp -r "$root"/examples/{demo,Procfile,pager.ts,top.ts,wizard.ts} "$project/files"
  cd "$project/files"
  run 110 14 "$(listing screens)"
  # Sorts by name, and opens the Procfile.
  press greater Down Down Return
}

picture_tutorial() {
  cd "$project"
  # Each listing names its file in its first line, and a later one replaces an earlier.
  awk '/^```/ { close(file); file = "" } /^\/\/ [a-z_]+\.ts$/ { file = $2 } file { print > file }' \
    "$root/docs/tutorial.md"
  run 80 13 main.ts logs
  press Down Return
}

[ $# -gt 0 ] || set -- $(compgen -A function picture_ | sed s/picture_//)
for name; do
  cd "$root"
  "picture_$name"
  sleep 1.5
  import -window "$window" -strip "PNG8:$root/docs/$name.png"
  kill $!
  wait $! || true
done
