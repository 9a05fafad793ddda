# Run by "npm run build".
version: v2
clean: true
inputs:
  - directory: ../../proto
  - directory: proto
plugins:
  - local: node_modules/.bin/protoc-gen-es
    out: src/gen
    opt: target=ts
