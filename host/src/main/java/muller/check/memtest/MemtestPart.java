package muller.check.memtest;

/** What a memory test judges apart. */
public enum MemtestPart {
  FIRST_CONTENTS("the initial contents match the image"),
  MARCH("every address passes the March C- test"),
  INJECTED_ERRORS("injected errors are corrected or flagged"),
  COUNTS("the error counters match the reads"),
  SCRUBBER("the scrubber writes back corrected words and changes no other"),
  GUARD("zeros, ones and words from other addresses are flagged");

  final String claim;

  MemtestPart(String claim) {
    this.claim = claim;
  }
}
