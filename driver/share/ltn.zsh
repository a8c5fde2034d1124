#compdef ltn

local -a commands=(
  'build:compile to a native executable'
  'run:compile, cache and run'
  'eval:run in the evaluator'
  'check:only report errors and warnings'
  'opt:run chosen passes on IR text'
  'explain:lay a program out as a tree'
  'fmt:respell a program'
  'doc:list, show or search the functions'
  'count:count characters and bytes'
  'repl:run line by line'
  'lsp:serve an editor'
  'help:explain a command'
  'oeis:import, show or search OEIS sequences'
  'stax:import the table for compressed strings, or find a literal'
)
local -a common=(
  '--language[the language]:language:(ltn stax xenbln reaction)'
  '--exact[integers and fractions of any size]'
  '--table[read the inputs as tables]'
  '--dialect[meaning of c, # and u]:dialect:(manual original)'
  '--oeis[OEIS data]:path:_files'
  '--help[print help]'
)
local -a program=('-c[the program itself]:code:' '*:file:_files')
local -a arguments=(
  '*-f[an input from a file]:file:_files'
  '*-s[the separator]:separator:'
  '--text[keep items as Text]'
  '--rows[make each line a List]'
  '*--skip[drop the first lines]:lines:'
  '--decimal-comma[read 1,5 as one and a half]'
  '--no-header[the first row of a table is data]'
  '--live[handle each line as it arrives]'
  '-l[print with commas between]'
  '-a[print the first element]'
  '--lines[print one element a line]'
  '--json[print JSON]'
  '--jsonl[print each element as JSON, on a line]'
  '--csv[print rows with commas]'
  '--tsv[print rows with tabs]'
  '--excel[print CSV for a spreadsheet]'
  '--pretty[print aligned columns]'
  '--chart[print a bar for each Number]'
  '--plain[print Numbers without an exponent]'
  '--decimals[print Numbers with this many decimals]:count:'
  '--max-memory[fail cleanly past this much]:size:'
  '--threads[use at most this many threads]:count:'
  '--seed[repeat the random numbers of XENBLN]:seed:'
)
local last='-o[print the last element]' output='-o[write to this file]:file:_files'
local remarks='--remarks[say what was fused]'
local cpu='--cpu[the processor]:processor:(native x86-64 x86-64-v2 x86-64-v3 x86-64-v4)'

if (( CURRENT == 2 )) && [[ $PREFIX != -* ]]; then
  _describe command commands
  _files
  return
fi

local command=$words[2]
if [[ -n ${(M)commands:#$command:*} ]]; then
  shift words
  (( CURRENT-- ))
fi

case $command in
build)
  _arguments $common $program $output $cpu -O0 -O1 -O2 -O3 '-g[add debug information]' \
    '--emit=[stop at a stage]:stage:(tokens ast ir fused llvm llvm-opt asm obj)' $remarks \
    '--print-after-all[print the IR after each pass]' ;;
opt)
  _arguments $common $output '--passes=[the passes to run]:names' '--emit=[go on to a stage]:stage:(llvm llvm-opt asm obj exe)' \
    "-O0[leave out LLVM's optimisations]" '--print-after-all[print the IR after each pass]' ':IR:_files' ;;
check | count) _arguments $common $program ;;
explain) _arguments $common $program $arguments $output $cpu '--html[write a page]' ;;
fmt)
  _arguments $common $program $output '--glyphs[names to glyphs]' '--names[glyphs to names]' \
    '--minify[the shortest spelling]' '--balance[balance each reaction]' \
    '--pack[the packed form of Stax]' '--unpack[plain Stax]' \
    '--encode[write one byte for each character]' '-i[rewrite the file]' ;;
doc) _arguments $common '--markdown[print the reference page]' ':glyph or word:' ;;
oeis) _arguments $common ':action:(import show search)' '*:file:_files' ;;
stax) _arguments $common ':action:(import literal)' '*:file:_files' ;;
lsp) _arguments $common '--stdio[speak on standard input and output]' ;;
help) _arguments $common ":topic:(${(@j: :)commands%%:*} args)" ;;
repl) _arguments $common $arguments $last ;;
eval) _arguments $common $program $arguments $last ;;
*) _arguments $common $program $arguments $last $remarks '--version[print the version]' ;;
esac
