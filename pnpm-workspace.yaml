packages:
  - packages/*
  - services/*
  - test
ignoreScripts: true
patchedDependencies:
  hucre@1.0.0: infra/patches/hucre@1.0.0.patch
  kafkajs@2.2.4: infra/patches/kafkajs@2.2.4.patch
