# The same client, on curl.
set -e
TOKEN=$(curl -sSf -X POST https://sso.iso.test/access/authenticate/pjmauthcert \
  --cert "$ISOSIM_CLIENT_CERT" --key "$ISOSIM_CLIENT_KEY" \
  -H 'X-OpenAM-Username: acme' -H 'X-OpenAM-Password: isosim' | cut -d'"' -f4)
gateway() {
  curl -sSf "https://gateway.iso.test/marketsgateway/xml/$1" -b "pjmauth=$TOKEN" \
    -H 'Content-Type: text/xml' --data-binary "@$2"
}
gateway submit "$1"
gateway query "$2"
