# Types $1 and a tab into an interactive zsh that has ./functions, and prints the line that results.
# The key that asks for it must mean nothing to the terminal, which may get it before the line editor starts.
zmodload zsh/zpty
zpty shell zsh -f
zpty -w shell 'fpath=($PWD/functions $fpath); autoload compinit; compinit -u -D'
zpty -w shell 'report() { print "line: $BUFFER ends"; exit }; zle -N report; bindkey "^G" report; print set-$((1+1))'
zpty -r shell output '*set-2*'
zpty -w -n shell "$1"$'\t\a'
zpty -r shell output '*line: *ends*'
print -r -- ${output##*line: }
