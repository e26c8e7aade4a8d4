# A coordinator and two agents on one Docker host: docker compose -f deploy/compose.yaml up --build
# Only these containers are on the network, and no port is published, which is why they go without TLS.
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
