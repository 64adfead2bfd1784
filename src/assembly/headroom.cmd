@echo off
rem Runs Headroom. HEADROOM_JAVA_OPTS adds JVM flags, such as -Xmx16g. JAVA_HOME picks the Java.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"

"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo Error: Java was not found. Install Java 17 or newer, and put it on the PATH or set JAVA_HOME. 1>&2
  exit /b 3
)

"%JAVA%" --list-modules 2>nul | findstr /r /b /c:"java.base@1[7-9]" /c:"java.base@[2-9][0-9]" >nul
if errorlevel 1 (
  echo Error: Headroom needs Java 17 or newer. Install one, and put it on the PATH or set JAVA_HOME. 1>&2
  exit /b 3
)

set "OPTIONS=-XX:+UseParallelGC -XX:MaxRAMPercentage=75 -Dheadroom.terminal=true"
"%JAVA%" --list-modules | findstr /b /c:"jdk.incubator.vector" >nul
if not errorlevel 1 set "OPTIONS=%OPTIONS% --add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0 -XX:CompileCommand=quiet -XX:CompileCommand=dontinline,org.headroom.internal.numeric.SimdKernels::*"

"%JAVA%" %OPTIONS% %HEADROOM_JAVA_OPTS% -jar "%~dp0lib\headroom.jar" %*
exit /b %errorlevel%
