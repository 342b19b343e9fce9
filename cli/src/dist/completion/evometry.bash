# Tab completion for bash and zsh. With evometry on the PATH, source this file from ~/.bashrc or ~/.zshrc.
eval "$(evometry completion)"
