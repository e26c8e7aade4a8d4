# From the top of a checkout: docker build -f deploy/Dockerfile -t ebitnet .
FROM maven:3.9-eclipse-temurin-17 AS build
COPY . /source
RUN cd /source && ./ebitnet --version && mv cli/target/dist/ebitnet-* /opt/ebitnet

FROM eclipse-temurin:17-jre
COPY --from=build /opt/ebitnet /opt/ebitnet
# The first start makes the class-data archive, which a user without root could not write.
RUN /opt/ebitnet/bin/ebitnet --version
USER 1000
WORKDIR /opt/ebitnet
ENTRYPOINT ["/opt/ebitnet/bin/ebitnet"]
