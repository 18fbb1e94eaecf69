@echo off
rem Has this user's *.niet files open in the NietCAD beside this script. Not yet run on Windows.
set "program=%~dp0nietcad-window.exe"
set "classes=HKCU\Software\Classes"
reg add "%classes%\.niet" /ve /d "NietCAD.Project" /f || exit /b 2
reg add "%classes%\NietCAD.Project" /ve /d "NietCAD project" /f || exit /b 2
reg add "%classes%\NietCAD.Project\DefaultIcon" /ve /d "%program%,0" /f || exit /b 2
reg add "%classes%\NietCAD.Project\shell\open\command" /ve /d "\"%program%\" \"%%1\"" /f || exit /b 2
