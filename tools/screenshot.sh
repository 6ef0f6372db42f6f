#!/usr/bin/env bash
# Makes the manual's pictures from real runs in kitty. It needs kitty, Xvfb, xdotool and ImageMagick,
# and a kernel that lets `unshare` make namespaces.
set -euo pipefail
cd "$(dirname "$0")/.."
[ "${1-}" = inside ] || exec xvfb-run -a -s "-screen 0 1400x900x24 -noreset" "$0" inside
export LANG=C.UTF-8 LIBGL_ALWAYS_SOFTWARE=1
unset NO_COLOR

# start COLUMNS LINES COMMAND...
start() {
  kitty --config NONE -o font_size=11 -o remember_window_size=no -o window_padding_width=8 \
    -o background=#16181d -o initial_window_width="$1c" -o initial_window_height="$2c" "${@:3}" &
  window=$(xdotool search --sync --onlyvisible --pid $!)
  xdotool windowfocus "$window"
}

# finish FILE
finish() {
  sleep 1.5
  import -window "$window" -strip "PNG8:$1"
  kill $!
  wait $! || true
}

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
xdotool key --delay 200 Down Down
finish docs/top.png

start 100 20 deno run --allow-ffi --allow-read --allow-run examples/services.ts examples/Procfile
# Until the log is longer than its box.
sleep 18
xdotool key --delay 200 Right Down Right
finish docs/dashboard.png

script=$(mktemp --suffix=.ts)
trap 'rm "$script"' EXIT
cat >"$script" <<END
import { choose } from "$PWD/src/dialog.ts";
const services = ["cron", "nginx", "postgresql", "redis", "sshd"];
await choose("Which services need a restart?", services, { title: "Upgrade", multiple: true });
END
start 60 18 deno run --allow-ffi "$script"
sleep 2
xdotool key --delay 200 Down space Down space Down
finish docs/dialog.png
