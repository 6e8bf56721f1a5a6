while read seed a b; do
  echo x >> calls
  [ -e hang ] && [ "$(wc -l < calls)" -gt "$(cat hang)" ] && sleep 600
  echo $(( (a-30)*(a-30) + (b-60)*(b-60) + seed % 100 ))
done
