@echo off
rem Runs ServiceScope's jar. SERVICESCOPE_OPTS holds extra JVM options, such as -Xmx8g.
setlocal
set "JAVA_EXE=%JAVA_HOME%\bin\java.exe"
if exist "%JAVA_EXE%" goto run
set "JAVA_EXE=java.exe"
where java.exe >nul 2>nul && goto run
echo servicescope: Java 17 or newer is needed, and java is neither on the PATH nor under JAVA_HOME. 1>&2
exit /b 2

:run
"%JAVA_EXE%" -XX:+UseSerialGC -XX:-UsePerfData %SERVICESCOPE_OPTS% -jar "%~dp0..\lib\servicescope.jar" %*
exit /b %ERRORLEVEL%
