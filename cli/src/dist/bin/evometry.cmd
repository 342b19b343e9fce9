@echo off
rem Starts Evometry with the Java of JAVA_HOME, or else of the PATH. JAVA_OPTS adds options, such as -Xmx16g.
setlocal
set "EVOMETRY_JAVA=java.exe"
if defined JAVA_HOME set "EVOMETRY_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%EVOMETRY_JAVA%" goto run
where /q java.exe && if not defined JAVA_HOME goto run
echo evometry: error: Java 17 or newer is needed. Install it, or set JAVA_HOME to its folder. 1>&2
exit /b 2

:run
"%EVOMETRY_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:MaxRAMPercentage=70 %JAVA_OPTS% -cp "%~dp0..\lib\evometry-cli.jar" org.evometry.cli.Main %*
exit /b %ERRORLEVEL%
