# What the scripts here share.

step() {
    printf '\n==> %s\n' "$*"
    "$@"
}

fail() {
    echo "error: $*" >&2
    exit 1
}

# A key of the root manifest's [workspace.package].
workspace_key() {
    sed -n "/^\[workspace.package\]/,/^\[/s/^$1 = \"\(.*\)\"/\1/p" Cargo.toml
}

as_root() {
    if ((EUID == 0)); then step "$@"; else step sudo "$@"; fi
}

# Installs those of the Debian packages that are missing.
install_packages() {
    command -v dpkg-query >/dev/null || return 0
    local package missing=()
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    as_root apt-get update
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "${missing[@]}"
}
