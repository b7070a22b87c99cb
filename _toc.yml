format: jb-book
root: book/intro
parts:
  - caption: I · Foundations
    numbered: 1
    chapters:
      - file: book/foundations/01-backbones
      - file: book/foundations/02-menger
      - file: book/foundations/03-bisets
      - file: book/foundations/04-domination-spreads
      - file: book/foundations/05-dominating-sets
      - file: book/foundations/06-reductions
  - caption: II · General graphs
    numbered: 1
    chapters:
      - file: book/general/07-independence-free
      - file: book/general/08-inflation
      - file: book/general/09-repeated-inflation
      - file: book/general/10-spiders
      - file: book/general/11-removing-the-root
      - file: book/general/12-general-algorithm
  - caption: Interlude
    chapters:
      - file: book/interlude/linear-programs
  - caption: III · Unit-disk graphs
    numbered: 1
    chapters:
      - file: book/unit_disk/13-geometry
      - file: book/unit_disk/14-deficient-bisets
      - file: book/unit_disk/15-inflating-cores
      - file: book/unit_disk/16-few-roots
      - file: book/unit_disk/17-uncrossing
      - file: book/unit_disk/18-decomposition
      - file: book/unit_disk/19-primal-dual
      - file: book/unit_disk/20-unit-disk-algorithm
      - file: book/unit_disk/21-ratios
  - caption: IV · Practice
    numbered: 1
    chapters:
      - file: book/practice/22-your-own-network
      - file: book/practice/23-better-answers
      - file: book/practice/24-measurements
  - caption: Where next
    chapters:
      - file: book/closing/history
      - file: book/closing/open-problems
      - file: book/closing/teaching
  - caption: Appendix
    chapters:
      - file: book/appendix/weighted-domination
      - file: book/appendix/claims
      - file: book/appendix/formal-proofs
      - file: book/appendix/corrections
      - file: book/appendix/glossary
      - file: book/appendix/notation
      - file: book/appendix/reference
      - file: book/appendix/contributing
      - file: book/appendix/bibliography
