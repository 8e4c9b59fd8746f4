packages:
  - packages/*
  - services/*
  - test
patchedDependencies:
  kafkajs@2.2.4: infra/patches/kafkajs@2.2.4.patch
ignoreScripts: true
