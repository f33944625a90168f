@echo off
rem Runs the sonorant command from the folder above this one. The Unix launcher gives the reasons for the flags.
rem JAVA_HOME chooses the Java runtime. SONORANT_JAVA_OPTS adds JVM options, which override those set here.
rem SONORANT_CLASSPATH adds jars, such as a login module for Kafka.
setlocal DisableDelayedExpansion
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if exist "%JAVA%" goto run
if not defined JAVA_HOME where /q java && goto run
echo sonorant: Java was not found; install Java 17 or later, or correct JAVA_HOME 1>&2
exit /b 1

:run
set "FLAGS=-XX:+UseSerialGC -XX:MaxRAMPercentage=50 -XX:FreqInlineSize=120"
for %%C in (train lexicon lm model) do if "%~1"=="%%C" set "FLAGS=-XX:+UseParallelGC -XX:MaxRAMPercentage=75"
rem Only a runtime that was cut down lacks the Vector API, and it then lists the modules that it has.
for %%J in (java.exe) do set "RELEASE=%%~dp$PATH:J..\release"
if defined JAVA_HOME set "RELEASE=%JAVA_HOME%\release"
set "VECTORS=--add-modules=jdk.incubator.vector"
if exist "%RELEASE%" findstr /l jdk.incubator.vector "%RELEASE%" >nul || set "VECTORS="
set MAIN=-jar "%~dp0..\sonorant.jar"
if defined SONORANT_CLASSPATH set MAIN=--enable-native-access=ALL-UNNAMED -cp "%~dp0..\sonorant.jar;%SONORANT_CLASSPATH%" org.sonorant.internal.cli.Main
"%JAVA%" %VECTORS% -Xlog:disable -XX:+DisplayVMOutputToStderr -Dsun.misc.unsafe.memory.access=allow %FLAGS% %SONORANT_JAVA_OPTS% %MAIN% %*
exit /b %ERRORLEVEL%
