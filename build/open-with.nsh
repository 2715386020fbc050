; Offers Ceteris under "Open with" for other programs' files. The builder's own associations would make it the default.

!macro offerFor ENDING
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${ENDING}\OpenWithProgids" "Ceteris.Import" ""
!macroend

!macro withdrawFrom ENDING
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${ENDING}\OpenWithProgids" "Ceteris.Import"
!macroend

!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\Ceteris.Import" "" "Economic model"
  WriteRegStr SHELL_CONTEXT "Software\Classes\Ceteris.Import\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  !insertmacro offerFor wf1
  !insertmacro offerFor wf2
  !insertmacro offerFor mdl
!macroend

!macro customUnInstall
  DeleteRegKey SHELL_CONTEXT "Software\Classes\Ceteris.Import"
  !insertmacro withdrawFrom wf1
  !insertmacro withdrawFrom wf2
  !insertmacro withdrawFrom mdl
!macroend
