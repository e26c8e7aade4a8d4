@echo off
rem Starts ebitnet. JAVA_HOME chooses the Java, and EBITNET_OPTS adds JVM options such as -Xmx1g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
for %%J in ("%~dp0..\lib\ebitnet-cli-*.jar") do set "JAR=%%~fJ"
"%JAVA%" -XX:+IgnoreUnrecognizedVMOptions --sun-misc-unsafe-memory-access=allow %EBITNET_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
