# What the checkout's scripts share. Each sets $root, and defines is_stale and build.

builds=$root/cli/target/quick/launcher

build_if_stale() {
  if is_stale; then
    mkdir -p -- "$builds"
    {
      if command -v flock >/dev/null; then flock 9; fi
      if is_stale; then build; fi
    } 9>"$builds/lock"
  fi
}

# Maven writes colour codes even when it is told not to, so its output is shown only on failure.
quick_package() {
  local log
  # Maven keeps a resource that the sources no longer have, and an old service file stops every run.
  rm -rf -- "$root"/{*,*/*}/target/quick/classes/META-INF/services
  if ! log=$(cd "$root" && mvn -B -q -Dquick -Dmaven.test.skip "$@" -am package </dev/null 2>&1); then
    sed $'s/\e\\[[0-9;]*m//g' <<<"$log" >&2
    echo "error: the build failed; Trefoil needs Java 17 and Maven 3.8 or later" >&2
    return 1
  fi
}
