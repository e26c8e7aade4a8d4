#!/usr/bin/env bash
# Makes a small certificate authority in DIR, and a certificate and a key for each host.
#
#   deploy/make-certs.sh DIR HOST[,ALIAS...]...
#
# A host gets DIR/HOST.pem and DIR/HOST.key, valid for each of its names and IP addresses, and needs
# those two and DIR/ca.pem. DIR/ca.key can make more certificates, so keep it to yourself.
# Run it again to add hosts: nothing that exists is replaced. DAYS sets the validity (825).
set -euo pipefail

fail() {
  echo "make-certs: $*" >&2
  exit 2
}

[ $# -ge 2 ] || fail "usage: make-certs.sh DIR HOST[,ALIAS...]..."
command -v openssl >/dev/null || fail "openssl is needed"
dir=$1
shift
for host in "$@"; do
  [[ $host =~ ^[A-Za-z0-9:][A-Za-z0-9.:-]*(,[A-Za-z0-9.:-]+)*$ ]] ||
    fail "'$host' is not a host name or an IP address"
  [ "${host%%,*}" != ca ] || fail "the files of a host named 'ca' would be the authority's"
done

umask 077
mkdir -p -- "$dir"
cd -- "$dir"

# OpenSSL chats on standard error even when all is well.
quietly() {
  local output
  output=$(openssl "$@" 2>&1) || fail "$output"
}

# Makes $1.key, and $1.pem with the subject $2 and the extensions $3. The rest say who signs.
issue() {
  local name=$1 subject=$2 extensions=$3
  shift 3
  # Java reads only keys that name their curve, and LibreSSL 3.3 would spell the curve out.
  quietly genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -pkeyopt ec_param_enc:named_curve \
    -out "$name.key"
  quietly req -new -key "$name.key" -subj "/CN=${subject:0:64}" -out "$name.csr"
  printf '%b\n' "$extensions" >"$name.ext"
  quietly x509 -req -in "$name.csr" -sha256 -set_serial "0x$(openssl rand -hex 16)" \
    -extfile "$name.ext" -out "$name.pem" "$@"
  rm "$name.csr" "$name.ext"
}

if [ ! -e ca.pem ]; then
  [ ! -e ca.key ] || fail "$dir has ca.key but no ca.pem"
  issue ca "ebitnet authority $(openssl rand -hex 4)" \
    'basicConstraints=critical,CA:TRUE,pathlen:0\nkeyUsage=critical,keyCertSign' \
    -signkey ca.key -days 3650
fi

for host in "$@"; do
  IFS=, read -ra names <<<"$host"
  if [ -e "${names[0]}.pem" ] || [ -e "${names[0]}.key" ]; then
    echo "Kept $dir/${names[0]}.pem" >&2
    continue
  fi
  [ -e ca.key ] || fail "$dir has no ca.key to sign with"
  alternatives=
  for name in "${names[@]}"; do
    [[ $name =~ ^[0-9.]+$|: ]] && kind=IP || kind=DNS
    alternatives+=${alternatives:+,}$kind:$name
  done
  issue "${names[0]}" "${names[0]}" \
    "subjectAltName=$alternatives\nbasicConstraints=CA:FALSE\nkeyUsage=critical,digitalSignature\nextendedKeyUsage=serverAuth,clientAuth" \
    -CA ca.pem -CAkey ca.key -days "${DAYS:-825}"
  echo "Made $dir/${names[0]}.pem" >&2
done
