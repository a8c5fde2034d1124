# Completion of ltn for bash.
_ltn() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices=
  local common='--language --dialect --exact --table --oeis --help'
  local arguments='-f -s --text --rows --skip --decimal-comma -l -a -o --lines --json --max-memory --threads'
  arguments+=' --no-header --live --jsonl --csv --tsv --excel --pretty --chart --plain --decimals --seed'
  local commands='build run eval check explain fmt doc count repl lsp opt help oeis stax'

  # Bash makes a word of the = in --emit=ir.
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
  [[ $word == = ]] && word=
  [[ $word == -* ]] && previous= # A flag may follow any word.

  case $previous in
  --language) choices='ltn stax xenbln reaction' ;;
  --dialect) choices='manual original' ;;
  --emit) choices='tokens ast ir fused llvm llvm-opt asm obj' ;;
  --cpu) choices='native x86-64 x86-64-v2 x86-64-v3 x86-64-v4' ;;
  oeis) choices='import show search' ;;
  stax) [[ ${COMP_WORDS[1]} != stax ]] || choices='import literal' ;;
  help) choices="$commands args" ;;
  *)
    if [[ $word == -* ]]; then
      case ${COMP_WORDS[1]} in
      build) choices='-c -o -O0 -O1 -O2 -O3 --cpu --emit --remarks --print-after-all -g' ;;
      opt) choices='--passes --print-after-all --emit -O0 -o' ;;
      check | count) choices=-c ;;
      explain) choices="-c --html --cpu $arguments" ;;
      fmt) choices='-c --glyphs --names --minify --balance --pack --unpack --encode -i -o' ;;
      doc) choices=--markdown ;;
      lsp) choices=--stdio ;;
      help | oeis | stax) ;;
      repl) choices=$arguments ;;
      eval) choices="-c $arguments" ;;
      *) choices="-c --remarks $arguments" ;;
      esac
      choices+=" $common"
      ((COMP_CWORD > 1)) || choices+=' --version'
    elif ((COMP_CWORD == 1)); then
      choices=$commands
    fi
    ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _ltn ltn
