# Bids 10 MW in every hour of tomorrow, by its own clock. It uses no proxy.
set -eu
export TZ=EST5EDT,M3.2.0,M11.1.0
day=$(date -d "tomorrow 12:00" +%F) hours= last=
for ((start = $(date -d "$day" +%s); start < $(date -d "$day 23:59" +%s); start += 3600)); do
    hour=$(($(date -d "@$start" +%-H) + 1))
    [ "$hour" = "$last" ] && twice=true || twice=false
    hours+="<DemandBidHourly hour='$hour' isDuplicateHour='$twice'><FixedDemand>10</FixedDemand></DemandBidHourly>"
    last=$hour
done
token=$(curl -sSf --noproxy '*' -X POST https://sso.iso.test/access/authenticate \
    -H 'X-OpenAM-Username: acme' -H 'X-OpenAM-Password: isosim' | cut -d'"' -f4)
curl -sSf --noproxy '*' https://gateway.iso.test/marketsgateway/xml/submit -b "pjmauth=$token" -H 'Content-Type: text/xml' \
    -d "<?xml version='1.0'?><Envelope xmlns='http://schemas.xmlsoap.org/soap/envelope/'><Body><SubmitRequest xmlns='http://emkt.pjm.com/emkt/xml'><DemandBid location='51291' day='$day'>$hours</DemandBid></SubmitRequest></Body></Envelope>"
