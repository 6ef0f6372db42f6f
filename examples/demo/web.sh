# Pretends to be a web server, for examples/Procfile: it logs a request each second.
echo "Listening on port $2"
n=0
while sleep 1; do
  n=$((n + 1))
  case $((n % 7)) in
    3) colour=160 status=502 ;;
    5) colour=166 status=404 ;;
    *) colour=28 status=200 ;;
  esac
  printf '%s GET /items/%d \033[38;5;%dm%d\033[m %d ms\n' \
    "$(date +%T)" $((n * 37 % 500)) $colour $status $((n * 13 % 90 + 4))
done
