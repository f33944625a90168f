# The sonorant command with the English model. See docs/using/deploying.md.
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -Dmaven.test.skip -Dmaven.javadoc.skip -Dmaven.source.skip -pl distribution -am package
WORKDIR /opt
RUN jar -xf /src/distribution/target/sonorant-*.zip && mv sonorant-* sonorant && chmod 755 sonorant/bin/sonorant

FROM eclipse-temurin:25-jre
COPY --from=build /opt/sonorant /opt/sonorant
ENV SONORANT_CACHE=/opt/sonorant/cache
# With the cache in the image, a start has nothing to download, to build or to write.
ARG MODEL=english
RUN HF_HOME=/opt/download /opt/sonorant/bin/sonorant model prepare --model $MODEL && rm -rf /opt/download
# Jars that are mounted or copied here are on the class path.
ENV SONORANT_CLASSPATH=/opt/plugins/*
USER 10001:10001
ENTRYPOINT ["/opt/sonorant/bin/sonorant"]
CMD ["--help"]
