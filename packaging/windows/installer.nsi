; The installer. build.py defines VERSION, DIST, SETUP and KILOBYTES.
; Its flags: /S installs silently, /ALLUSERS for the whole machine, and /D=folder, which must come last, elsewhere.
Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma
SetCompressorDictSize 32 ; MB, so that the two programs' common 12 MB are stored once
Name "NietCAD ${VERSION}"
OutFile "${DIST}/${SETUP}"
BrandingText "NietCAD"

!include MUI2.nsh
!include FileFunc.nsh
!include LogicLib.nsh

!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\NietCAD"
!define FILE_TYPE "Software\Classes\NietCAD.Project"
!define WINDOW "$INSTDIR\nietcad-window.exe"
!define SHCNE_ASSOCCHANGED 0x08000000
!define MUI_ICON "${DIST}/icon.ico"
!define MUI_UNICON "${DIST}/icon.ico"
!define MUI_FINISHPAGE_RUN "${WINDOW}"

!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE German

LangString Running ${LANG_ENGLISH} "NietCAD is running, or its folder is locked. Close it, and try again."
LangString Running ${LANG_GERMAN} "NietCAD läuft, oder sein Ordner ist gesperrt. Schließen Sie es, und versuchen Sie es erneut."
LangString NoAdministrator ${LANG_ENGLISH} "For all users, this must be run as an administrator."
LangString NoAdministrator ${LANG_GERMAN} "Für alle Benutzer muss dies als Administrator ausgeführt werden."
LangString NotRemoved ${LANG_ENGLISH} "The earlier version cannot be removed."
LangString NotRemoved ${LANG_GERMAN} "Die frühere Version lässt sich nicht entfernen."
LangString Project ${LANG_ENGLISH} "NietCAD project"
LangString Project ${LANG_GERMAN} "NietCAD-Projekt"

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 ProductName "NietCAD"
VIAddVersionKey /LANG=0 FileDescription "NietCAD setup"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 LegalCopyright ""

Var Scope ; empty, or /ALLUSERS

!macro Refuse message
  MessageBox MB_OK|MB_ICONSTOP "${message}" /SD IDOK
  SetErrorLevel 2
  Quit
!macroend

; Windows lets no one write to a program that is running.
!macro RefuseIfRunning program
  ${If} ${FileExists} "${program}"
    ClearErrors
    FileOpen $0 "${program}" a
    ${If} ${Errors}
      !insertmacro Refuse "$(Running)"
    ${EndIf}
    FileClose $0
  ${EndIf}
!macroend

; From here on, SHCTX and $SMPROGRAMS are the machine's or the user's.
!macro EnterScope
  ${If} $Scope != ""
    UserInfo::GetAccountType
    Pop $0
    ${If} $0 != "Admin"
      !insertmacro Refuse "$(NoAdministrator)"
    ${EndIf}
    SetShellVarContext all
  ${EndIf}
!macroend

Function .onInit
  ${GetParameters} $0
  ClearErrors
  ${GetOptions} $0 "/ALLUSERS" $1
  ${IfNot} ${Errors}
    StrCpy $Scope "/ALLUSERS"
  ${EndIf}
  !insertmacro EnterScope
  ${If} $INSTDIR == ""
    ReadRegStr $INSTDIR SHCTX "${ENTRY}" InstallLocation
  ${EndIf}
  ${If} $INSTDIR == ""
    ${If} $Scope == ""
      StrCpy $INSTDIR "$LOCALAPPDATA\Programs\NietCAD"
    ${Else}
      StrCpy $INSTDIR "$PROGRAMFILES64\NietCAD"
    ${EndIf}
  ${EndIf}
FunctionEnd

; Only the earlier version's own uninstaller knows its files.
Section "-Remove the earlier version"
  ReadRegStr $1 SHCTX "${ENTRY}" InstallLocation
  ${If} $1 != ""
  ${AndIf} ${FileExists} "$1\uninstall.exe"
    !insertmacro RefuseIfRunning "$1\nietcad-window.exe"
    !insertmacro RefuseIfRunning "$1\nietcad.exe"
    ClearErrors
    ExecWait '"$1\uninstall.exe" /S _?=$1' $2
    ${If} ${Errors}
    ${OrIf} $2 != 0
      !insertmacro Refuse "$(NotRemoved)"
    ${EndIf}
    Delete "$1\uninstall.exe"
    RMDir "$1"
  ${EndIf}
SectionEnd

Section "NietCAD"
  SetOutPath "$INSTDIR"
  File /r "${DIST}/nietcad/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  ; An example is removed with the program, so no one's work may be saved over it.
  ${Locate} "$INSTDIR\examples" "/L=F" WriteProtect

  SetOutPath "$DOCUMENTS" ; where the shortcut starts
  CreateShortcut "$SMPROGRAMS\NietCAD.lnk" "${WINDOW}"

  WriteRegStr SHCTX "Software\Classes\.niet" "" "NietCAD.Project"
  WriteRegStr SHCTX "${FILE_TYPE}" "" "$(Project)"
  WriteRegStr SHCTX "${FILE_TYPE}\DefaultIcon" "" '"${WINDOW}",0'
  WriteRegStr SHCTX "${FILE_TYPE}\shell\open\command" "" '"${WINDOW}" "%1"'
  System::Call "shell32::SHChangeNotify(i ${SHCNE_ASSOCCHANGED}, i 0, p 0, p 0)"

  WriteRegStr SHCTX "${ENTRY}" DisplayName "NietCAD"
  WriteRegStr SHCTX "${ENTRY}" DisplayVersion "${VERSION}"
  WriteRegStr SHCTX "${ENTRY}" DisplayIcon "${WINDOW}"
  WriteRegStr SHCTX "${ENTRY}" InstallLocation "$INSTDIR"
  WriteRegStr SHCTX "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr SHCTX "${ENTRY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD SHCTX "${ENTRY}" EstimatedSize ${KILOBYTES}
  WriteRegDWORD SHCTX "${ENTRY}" NoModify 1
  WriteRegDWORD SHCTX "${ENTRY}" NoRepair 1
SectionEnd

Function WriteProtect
  SetFileAttributes "$R9" READONLY
  Push "go on"
FunctionEnd

Function un.onInit
  ReadRegStr $0 HKLM "${ENTRY}" InstallLocation
  ${If} $0 == $INSTDIR
    StrCpy $Scope "/ALLUSERS"
  ${EndIf}
  !insertmacro EnterScope
FunctionEnd

Section "Uninstall"
  !insertmacro RefuseIfRunning "${WINDOW}"
  !insertmacro RefuseIfRunning "$INSTDIR\nietcad.exe"
  !include "${DIST}/remove.nsh"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\NietCAD.lnk"
  ReadRegStr $0 SHCTX "Software\Classes\.niet" ""
  ${If} $0 == "NietCAD.Project"
    DeleteRegKey SHCTX "Software\Classes\.niet"
  ${EndIf}
  DeleteRegKey SHCTX "${FILE_TYPE}"
  DeleteRegKey SHCTX "${ENTRY}"
  System::Call "shell32::SHChangeNotify(i ${SHCNE_ASSOCCHANGED}, i 0, p 0, p 0)"
SectionEnd
