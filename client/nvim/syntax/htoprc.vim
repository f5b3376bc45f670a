if exists('b:current_syntax')
  finish
endif

syntax match htoprcKey /^\w\+\ze=/ nextgroup=htoprcValue
syntax match htoprcOption /^\.\w\+\ze=/ nextgroup=htoprcValue
syntax match htoprcKey /^\%(fields\|\%(tree_\)\=sort_key\)\ze=/ nextgroup=htoprcColumns
syntax match htoprcOption /^\.\%(tree_\)\=sort_key\ze=/ nextgroup=htoprcColumns
syntax match htoprcKey /^\%(left_meters\|right_meters\|column_meters_\d\+\)\ze=/ nextgroup=htoprcMeters
syntax match htoprcScreen /^screen:/ nextgroup=htoprcName,htoprcColumns
syntax match htoprcName /[^=]\+/ contained contains=htoprcTag nextgroup=htoprcColumns

syntax match htoprcValue /=.*/ contained contains=htoprcNumber,htoprcTag
syntax match htoprcColumns /=.*/ contained contains=htoprcColumn,htoprcNumber,htoprcTag
syntax match htoprcMeters /=.*/ contained contains=htoprcMeter,htoprcNumber,htoprcTag
syntax match htoprcNumber /-\=\<\d\+\>/ contained
syntax match htoprcColumn /\<\h\w*/ contained
syntax match htoprcMeter /\<\h\w*/ contained

syntax match htoprcComment /^\s*#.*/ contains=htoprcTag
syntax region htoprcTag start=/{{/ end=/}}/
syntax region htoprcTag start=/{%/ end=/%}/
syntax region htoprcTag start=/{#/ end=/#}/
syntax region htoprcTag start=/<%/ end=/%>/

highlight default link htoprcKey Identifier
highlight default link htoprcOption Special
highlight default link htoprcScreen Keyword
highlight default link htoprcName String
highlight default link htoprcNumber Number
highlight default link htoprcColumn Constant
highlight default link htoprcMeter Type
highlight default link htoprcComment Comment
highlight default link htoprcTag PreProc

let b:current_syntax = 'htoprc'
