; Lists Voronette under Explorer's "Open with". electron-builder's own file associations would also write each
; extension's default value, and so make Voronette the program that opens it.

!macro forEachExtension ACTION
  !insertmacro ${ACTION} png
  !insertmacro ${ACTION} jpg
  !insertmacro ${ACTION} jpeg
  !insertmacro ${ACTION} webp
  !insertmacro ${ACTION} avif
  !insertmacro ${ACTION} gif
  !insertmacro ${ACTION} tif
  !insertmacro ${ACTION} tiff
  !insertmacro ${ACTION} bmp
  !insertmacro ${ACTION} csv
  !insertmacro ${ACTION} tsv
  !insertmacro ${ACTION} npy
  !insertmacro ${ACTION} ply
!macroend

!macro offerToOpen EXT
  WriteRegStr SHELL_CONTEXT "Software\Classes\Voronette.${EXT}\DefaultIcon" "" '"$appExe",0'
  WriteRegStr SHELL_CONTEXT "Software\Classes\Voronette.${EXT}\shell\open\command" "" '"$appExe" "%1"'
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${EXT}\OpenWithProgids" "Voronette.${EXT}" ""
!macroend

!macro withdrawOffer EXT
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${EXT}\OpenWithProgids" "Voronette.${EXT}"
  DeleteRegKey SHELL_CONTEXT "Software\Classes\Voronette.${EXT}"
!macroend

; SHCNE_ASSOCCHANGED
!macro tellExplorer
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

!macro customInstall
  !insertmacro forEachExtension offerToOpen
  !insertmacro tellExplorer
!macroend

!macro customUnInstall
  !insertmacro forEachExtension withdrawOffer
  !insertmacro tellExplorer
!macroend
