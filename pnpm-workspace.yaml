packages:
  - packages/*
  - apps/*
  - tooling/*
engineStrict: true
ignoredBuiltDependencies:
  - esbuild
overrides:
  light-my-request: 6.6.0
