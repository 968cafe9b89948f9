" Colours for a grammar until the server's semantic tokens arrive, and without a server.
if exists("b:current_syntax")
  finish
endif

" Of two items that start at one place, the later wins.
syntax match kakariCategory /`[^`]*`\|[[:keyword:]]\%(->\@!\|[[:keyword:]^<>]\)*/
syntax match kakariOperator /->\|→\||\|[?*+]\|\\$/
syntax match kakariMark /[@^]/
syntax match kakariProbability /\[[^]]*\]/
syntax region kakariFeatures matchgroup=kakariFeatures start=/\%([[:keyword:]`]\|["'0-9]\s\)\@4<=\[\%(\s*[-+]\=[0-9.,]\+\%([eE][-+]\=\d\+\)\=\s*\]\)\@!/
      \ skip=/\\$/ end=/\]\|$/ contains=@kakariInFeatures
syntax match kakariVariable /?[[:keyword:]]\+/
syntax match kakariLemma /=[^[:space:]|:[#(),{}]\+/hs=s+1
syntax match kakariFunction /:[^[:space:]|=[#(),{}]\+/hs=s+1
syntax match kakariWord /'[^']*'\|"[^"]*"\|\\\(['"]\)\%(\\.\|\1\@!.\)*\1/
syntax match kakariComment /#.*/ contains=@Spell

syntax cluster kakariInFeatures
      \ contains=kakariValue,kakariFeature,kakariVariable,kakariWord,kakariFormula,kakariInnerFeatures,kakariSetSign
syntax match kakariSetSign /[|~]/ contained
syntax match kakariValue /[[:keyword:]]\+/ contained
syntax match kakariFeature /[-+]\a[[:keyword:]]*\|[[:keyword:]]\+\ze\s*\%(=\|->\)/ contained
syntax region kakariFormula start=/</ skip=/[-=]>\|\\$/ end=/>\|$/ contained contains=kakariVariable
syntax region kakariInnerFeatures matchgroup=kakariInnerFeatures start=/\[/ skip=/\\$/ end=/\]\|$/ contained contains=@kakariInFeatures

syntax match kakariBareWord /[^[:space:],:(){}#'"<][^[:space:],:(){}]*/ contained
syntax match kakariNumber /\<\d\+\%(\.\d*\)\=\%([eE][-+]\=\d\+\)\=\>/ contained
syntax match kakariRowFunction /[^[:space:],:<>{}#]\+\ze\s*:/ contained
syntax match kakariConcept /<[^<>]\+>/ contained
syntax match kakariWildcard /\.\.\.\|\<_\>/ contained

" A keyword before an arrow is a category, so each of these looks at what follows it.
syntax region kakariSetting matchgroup=kakariDirective start=/^\s*%\s*\w\+/ end=/$/
      \ contains=kakariWord,kakariNumber,kakariComment,kakariFeatures
syntax match kakariKeyword /^\s*\%(parse\|reject\|gold\s\+from\)\ze\s*\\\=["']/
syntax match kakariKeyword /\<readings\ze\s\+\d/ nextgroup=kakariNumber skipwhite
syntax match kakariKeyword /^\s*\%(fuzzy\|cooccur\|boundaries\|thesaurus\)\ze\s*{\|^\s*prefer\%(\s\+[[:alnum:].-]\+\)\+\ze\s*{\|^\s*attach\ze\s\+\S\+\s*{/
syntax region kakariTable start=/\%(\%(->\|→\|^\s*|\).*\)\@<!{/ end=/}/ fold
      \ contains=kakariBareWord,kakariWord,kakariNumber,kakariRowFunction,kakariConcept,kakariWildcard,kakariComment

syntax region kakariParadigm matchgroup=kakariKeyword start=/^\s*paradigm\ze\s\+[^[:space:](>]\+\s*(/ matchgroup=NONE end=/}\|^\ze\%(%\|\%(paradigm\|parse\|reject\|gold\|forbid\)\s\+[^-[:space:]]\)/ fold
      \ contains=kakariArgument,kakariSign,kakariLeftSide,kakariOperator,kakariMark,kakariProbability,kakariFeatures,kakariWord,kakariComment
syntax match kakariArgument /\w[[:keyword:]]*/ contained
syntax match kakariSign /[+=]\|->\@!/ contained
syntax match kakariLeftSide /\w\%(->\@!\|\w\)*\ze\%(\[.*\]\S*\)\=\s*\%(->\|→\|(\)/ contained

syntax match kakariKeyword /^\s*forbid\>\%(\s*\%(->\|→\)\)\@!/ nextgroup=kakariPatternName,kakariPattern skipwhite skipnl
syntax match kakariPatternName /[^[:space:](#]\+/ contained nextgroup=kakariPattern skipwhite skipnl
syntax region kakariPattern start=/(/ end=/)\|^\ze[^[:space:]()#]/ contained
      \ contains=kakariPattern,kakariCategory,kakariFeatures,kakariFunction,kakariWord,kakariWildcard,kakariComment

syntax match kakariKeyword /^\s*gold\ze\s*\%((\|$\)/ nextgroup=kakariTree skipwhite skipnl
syntax region kakariTree start=/(/ end=/)\|^\ze[^[:space:]()#]/ contained contains=kakariTree,kakariLeaf,kakariLabel
syntax match kakariLeaf /[^[:space:]()]\+/ contained
syntax match kakariLabel /(\@1<=[^[:space:]()][^[:space:]()[:]*/ contained nextgroup=kakariLabelFeatures,kakariFunction
syntax region kakariLabelFeatures matchgroup=kakariLabelFeatures start=/\[/ end=/\]\|$/ contained contains=@kakariInFeatures nextgroup=kakariFunction

syntax sync minlines=200

highlight default link kakariArgument Identifier
highlight default link kakariBareWord String
highlight default link kakariCategory Type
highlight default link kakariComment Comment
highlight default link kakariConcept Structure
highlight default link kakariDirective PreProc
highlight default link kakariFeature Identifier
highlight default link kakariFormula Function
highlight default link kakariFunction Identifier
highlight default link kakariKeyword Keyword
highlight default link kakariLabel Type
highlight default link kakariLeaf String
highlight default link kakariLeftSide Type
highlight default link kakariLemma Constant
highlight default link kakariMark Special
highlight default link kakariNumber Number
highlight default link kakariOperator Operator
highlight default link kakariPatternName Function
highlight default link kakariProbability Number
highlight default link kakariRowFunction Identifier
highlight default link kakariSetSign Operator
highlight default link kakariSign Operator
highlight default link kakariValue Constant
highlight default link kakariVariable Special
highlight default link kakariWildcard Special
highlight default link kakariWord String

let b:current_syntax = "kakari"
