on: pull_request
jobs:
  access:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 21}
      - run: ./mvnw -B package -DskipTests
      - run: java -jar target/*.jar --beacon.print=changes | tee -a "$GITHUB_STEP_SUMMARY"
        shell: bash # Naming the shell sets pipefail, without which tee would hide the exit code.
