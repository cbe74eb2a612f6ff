# Prints the examples of one `kind` from Markdown, doc comments and docstrings, and fails if there
# are none. Each is named FILE:LINE after its first line. Those named in `skipped` are left out.
#
#     rust         Markdown for rustdoc, without the blocks that need a feature
#     num-bigint   the same, with only the blocks that need this feature
#     console      a line for each command: name, command and escaped output, between tabs
#     python       text for doctest

function begin() {
    finish()
    name = FILENAME ":" FNR
}

function finish() {
    if (name != "" && !index(" " skipped " ", " " name " ")) {
        if (kind == "console") emit(name "\t" text)
        else if (kind == "python") emit("\nExample " name "\n" text)
        else if ((text ~ /num_bigint/) == (kind == "num-bigint")) emit("# " name "\n" text "```\n")
    }
    name = text = ""
}

function emit(example) {
    print example
    count++
}

FNR == 1 { finish(); fence = "" }

FILENAME ~ /\.rs$/ && !sub(/^ *\/\/[\/!] ?/, "") { $0 = "" }

kind == "python" {
    if (/^ *("""|```|$)/) finish()
    else if (name == "" && /^ *>>> /) begin()
    if (name != "") text = text $0 "\n"
    next
}

/^ *```/ {
    if (fence != "") { finish(); fence = ""; next }
    fence = $1
    # Of a block in another language, rustdoc takes no notice.
    if (kind != "console") begin()
}

kind != "console" && name != "" { text = text $0 "\n" }

kind == "console" && fence == "```console" {
    if (/^\$ /) { begin(); text = substr($0, 3) "\t"; next }
    gsub(/\\/, "&&")
    gsub(/\t/, "\\t")
    text = text $0 "\\n"
}

END { finish(); exit !count }
