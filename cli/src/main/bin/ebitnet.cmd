@echo off
rem Starts ebitnet. JAVA_HOME chooses the Java, and EBITNET_OPTS adds JVM options such as -Xmx1g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
for %%J in ("%~dp0..\lib\ebitnet-cli-*.jar") do set "JAR=%%~fJ"
rem The hot loops are a few turns long, and run faster if the compiler does not prepare for many.
set "LOOPS=-XX:-UseSuperWord -XX:LoopUnrollLimit=0 -XX:-RangeCheckElimination"
rem Standard output is for results alone, so the JVM writes its warnings to standard error.
set "LOGS=-Xlog:disable -Xlog:all=warning,cds*=off:stderr"
"%JAVA%" -XX:+IgnoreUnrecognizedVMOptions --sun-misc-unsafe-memory-access=allow %LOGS% %LOOPS% %EBITNET_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
