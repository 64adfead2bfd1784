@echo off
rem Runs Headroom. HEADROOM_JAVA_OPTS adds JVM flags, such as -Xmx16g. JAVA_HOME picks the Java.
rem The Unix launcher explains the flags.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"

set "VERSION=0"
set "VECTOR="
for /f "tokens=1,2 delims=@" %%a in ('call "%JAVA%" --list-modules 2^>nul') do (
  if "%%a"=="java.base" set "VERSION=%%b"
  if "%%a"=="jdk.incubator.vector" set "VECTOR=yes"
)
for /f "delims=.-" %%a in ("%VERSION%") do set "VERSION=%%a"
if %VERSION% lss 17 goto unsuitable

set "OPTIONS=-XX:+UseParallelGC -XX:MaxRAMPercentage=75 -XX:-UsePerfData -XX:NewSize=16m -Dheadroom.terminal=true"
set "OPTIONS=%OPTIONS% -XX:Tier4InvocationThreshold=15000 -XX:Tier4MinInvocationThreshold=2000 -XX:Tier4CompileThreshold=40000 -XX:Tier4BackEdgeThreshold=1000000 -XX:ObjectAlignmentInBytes=64"
if not defined HEADROOM_JAVA_OPTS set "OPTIONS=%OPTIONS% -Xms96m -XX:MaxNewSize=64m"
if defined VECTOR set "OPTIONS=%OPTIONS% --add-exports=java.base/jdk.internal.module=ALL-UNNAMED -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
if defined VECTOR set "OPTIONS=%OPTIONS% -XX:CompileCommand=quiet -XX:CompileCommand=dontinline,org.headroom.internal.base.kernels.Simd*::* -XX:CompileCommand=CompileThresholdScaling,org.headroom.internal.base.kernels.Simd*::*,0.005 -XX:CompileCommand=BackgroundCompilation,org.headroom.internal.base.kernels.Simd*::*,false -XX:ProfileMaturityPercentage=0"
if %VERSION% geq 23 set "OPTIONS=%OPTIONS% --sun-misc-unsafe-memory-access=allow"

"%JAVA%" %OPTIONS% %HEADROOM_JAVA_OPTS% -jar "%~dp0lib\headroom.jar" %*
exit /b %errorlevel%

:unsuitable
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo Error: Java was not found. Install Java 17 or newer, and put it on the PATH or set JAVA_HOME. 1>&2
) else (
  echo Error: Headroom needs Java 17 or newer. Install one, and put it on the PATH or set JAVA_HOME. 1>&2
)
exit /b 3
