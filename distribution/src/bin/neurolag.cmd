@echo off
rem Starts Neurolag. It honours JAVA_HOME and JAVA_OPTS.
setlocal
set "NEUROLAG_JAVA=java"
if defined JAVA_HOME set "NEUROLAG_JAVA=%JAVA_HOME%\bin\java.exe"
rem Our choices of collector and memory yield to the user's, wherever the JVM finds those.
set "NEUROLAG_MEMORY=-XX:+UseSerialGC -Xms96m -Xmn64m -XX:SurvivorRatio=3 -XX:MaxTenuringThreshold=1 -XX:MinHeapFreeRatio=20 -XX:MaxRAMPercentage=70"
set | findstr /b /i "JAVA_OPTS= JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= _JAVA_OPTIONS=" | findstr "GC -Xm HeapSize RAM" >nul
if not errorlevel 1 set "NEUROLAG_MEMORY="
"%NEUROLAG_JAVA%" %NEUROLAG_MEMORY% -XX:-UsePerfData -Xlog:all=off -Xlog:all=warning:stderr ^
  -XX:+IgnoreUnrecognizedVMOptions "@%~dp0compiler.options" ^
  -Dsun.misc.unsafe.memory.access=allow --add-modules=jdk.incubator.vector %JAVA_OPTS% ^
  -cp "%~dp0..\lib\*" org.neurolag.launcher.Main %*
if errorlevel 9009 echo neurolag: there is no Java. Install a JDK, 17 or later, and point JAVA_HOME at it. 1>&2
exit /b %errorlevel%
