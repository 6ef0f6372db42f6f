# Pretends to be a worker, for examples/Procfile: it draws its progress on one line.
while :; do
  for percent in 0 25 50 75 100; do
    printf '\rResizing images %3d%%' $percent
    sleep 1
  done
  echo
done
