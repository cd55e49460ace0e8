api_version: 2.0
keywords: [desktop]
drop: ["naming::dropped"]
blocks_dir: blocks
