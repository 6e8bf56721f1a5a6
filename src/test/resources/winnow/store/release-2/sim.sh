while read seed a b; do
  echo x >> calls
  [ -e hang ] && [ "$(wc -l < calls)" -gt "$(cat hang)" ] && sleep 600
  echo "cost=$(( a + 2 * b )) load=$(( 100 - a - b + seed % 7 - 3 ))"
done
