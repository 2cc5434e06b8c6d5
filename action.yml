name: outlive
description: Find C++ object-lifetime bugs and show them in GitHub code scanning
branding:
  icon: clock
  color: red

inputs:
  database:
    description: The build folder, or its compile_commands.json
    default: build
  root:
    description: The folder of the repository, if it is not the workspace and cannot be told from the database
    default: ''
  fail-on:
    description: The least level that fails the job (error, warning, note or never)
    default: warning
  baseline:
    description: A baseline file, whose findings neither show nor fail
    default: ''
  args:
    description: More arguments for outlive, one on each line
    default: ''
  category:
    description: Keeps this job's alerts apart from those of other jobs that run outlive
    default: outlive
  sarif-file:
    description: Where to write the report
    default: outlive.sarif
  upload:
    description: Whether to upload the report to code scanning (true or false)
    default: 'true'

outputs:
  status:
    description: The exit status of outlive (0 clean, 1 findings, 2 bad usage or incomplete)
    value: ${{ steps.check.outputs.status }}

runs:
  using: composite
  steps:
    - id: build
      name: Build outlive
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --include=dev --ignore-scripts --no-audit --no-fund && npm run build

    # A cache key can hold no comma and only 512 characters.
    - id: cache
      name: Name the cache
      shell: bash
      env:
        CATEGORY: ${{ inputs.category }}
      run: |
        digest=$(node -p 'require("crypto").createHash("sha256").update(process.env.CATEGORY).digest("hex").slice(0, 16)')
        echo "prefix=outlive-$RUNNER_OS-$digest-" >> "$GITHUB_OUTPUT"

    - name: Restore the cache
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/outlive-cache
        key: ${{ steps.cache.outputs.prefix }}${{ github.sha }}
        restore-keys: ${{ steps.cache.outputs.prefix }}

    # Inputs reach the shell as variables, so that none of them is read as code.
    - id: check
      name: Check
      shell: bash
      env:
        DATABASE: ${{ inputs.database }}
        ROOT: ${{ inputs.root }}
        FAIL_ON: ${{ inputs.fail-on }}
        BASELINE: ${{ inputs.baseline }}
        MORE_ARGS: ${{ inputs.args }}
        SARIF_FILE: ${{ inputs.sarif-file }}
      run: |
        args=(check -p "$DATABASE" "--fail-on=$FAIL_ON" --format=sarif "--output=$SARIF_FILE")
        args+=("--cache-dir=$RUNNER_TEMP/outlive-cache")
        root=$(node "$GITHUB_ACTION_PATH/scripts/find-checkout.js" "$ROOT" "$DATABASE")
        if [ -n "$root" ]; then
          args+=("--root=$root")
          echo "root=$root" >> "$GITHUB_OUTPUT"
        fi
        if [ -n "$BASELINE" ]; then args+=("--baseline=$BASELINE"); fi
        while IFS= read -r arg; do
          if [ -n "$arg" ]; then args+=("$arg"); fi
        done <<< "$MORE_ARGS"
        status=0
        node "$GITHUB_ACTION_PATH/bin/outlive.js" "${args[@]}" || status=$?
        echo "status=$status" >> "$GITHUB_OUTPUT"

    # A step of its own, because the usual cache action saves nothing when the job fails.
    - name: Save the cache
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/outlive-cache
        key: ${{ steps.cache.outputs.prefix }}${{ github.sha }}

    # An incomplete report would close the alerts of the code that it lacks.
    - name: Upload the report
      if: inputs.upload == 'true' && (steps.check.outputs.status == '0' || steps.check.outputs.status == '1')
      uses: github/codeql-action/upload-sarif@v4
      with:
        sarif_file: ${{ inputs.sarif-file }}
        category: ${{ inputs.category }}
        checkout_path: ${{ steps.check.outputs.root || github.workspace }}

    - id: verdict
      name: Fail on findings
      shell: bash
      env:
        STATUS: ${{ steps.check.outputs.status }}
      run: exit "$STATUS"
