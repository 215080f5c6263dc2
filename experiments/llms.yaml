# yaml-language-server: $schema=../configs/experiment.schema.json
description: Figure 3 and Table B.1. Quality and cost of each language model, beside the model-free control.
extends: discovery

# Names in configs/models. A model whose key or URL is not set is skipped, with the reason.
sweep:
  model:
    - gemini-3.5-flash-lite
    - gemini-3.8-flash
    # The paper's six. Google has retired its two, so they are called only if this other variable holds a key.
    - { extends: gemini-2.5-flash, api_key_env: RETIRED_GEMINI_API_KEY }
    - { extends: gemini-2.0-flash, api_key_env: RETIRED_GEMINI_API_KEY }
    - gpt-oss-120b
    - qwen3-30b
    - llama-3.3-70b
    - gemma-3-27b
    - model-free

profiles:
  smoke:
    max_dollars: 2
  laptop:
    max_dollars: 20
  workstation:
    max_dollars: 500
    discovery: { generations: 20 }
  paper:
    max_dollars: 500
    discovery: { generations: 20 }
