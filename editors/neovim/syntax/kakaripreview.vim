" Colours for the split that :KakariPreview opens.
if exists("b:current_syntax")
  finish
endif

syntax match kakariPreviewLine /[─-╿◀▶△]\+/
syntax match kakariPreviewTitle /\%1l.\+\|^\%(Reading \d\+\|Gold tree\|Nearest tree\|Decided\|Doubtful\)\>.*/
syntax match kakariPreviewAccepted /^✓/
syntax match kakariPreviewRejected /^✗/
syntax match kakariPreviewShare /^[●○] [^%]*%/
syntax match kakariPreviewDecisive /\d\S*\*/

highlight default link kakariPreviewAccepted DiagnosticOk
highlight default link kakariPreviewDecisive Special
highlight default link kakariPreviewLine Comment
highlight default link kakariPreviewLink Function
highlight default link kakariPreviewRejected DiagnosticError
highlight default link kakariPreviewShare Number
highlight default link kakariPreviewTitle Title

let b:current_syntax = "kakaripreview"
