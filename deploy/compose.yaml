# A coordinator and two agents on one Docker host: docker compose -f deploy/compose.yaml up --build
# They go without TLS. No port is published, so other machines cannot connect. But the Docker host can
# reach the addresses of an internal network, so any of its users could join or disturb the run.
# On a shared host, mount certificates from make-certs.sh and replace --insecure by the --tls options.
x-ebitnet: &ebitnet
  build: {context: .., dockerfile: deploy/Dockerfile}
  networks: [cluster]

services:
  coordinator:
    <<: *ebitnet
    command: run scenarios/examples/grid.yaml --listen coordinator:7420 --agents 2 --insecure
  agent:
    <<: *ebitnet
    command: agent --join coordinator:7420 --insecure
    deploy: {replicas: 2}

networks:
  cluster: {internal: true}
