/* The checker as a program of its own, for a reader who wants to trust nothing else:
 *
 *   cc -O2 -o check-proof main.c read.c check.c leaf.c && ./check-proof < FILE.rbpproof */
#include "proof.h"

#include <stdio.h>
#include <stdlib.h>

int main(void) {
  ProofReport report = {.reason = "there is too little memory"};
  char *text = malloc(PROOF_MAX_BYTES + 1);
  Proof *proof = text ? proof_read(text, fread(text, 1, PROOF_MAX_BYTES + 1, stdin), &report) : NULL;
  bool holds = proof && proof_check(proof, &report);
  if (!holds)
    printf("Refused: %s.\n", report.reason);
  else if (proof->lower_bound == PROOF_NULL)
    printf("Proved: with K = %d, no blanket obeys the rules.\n", proof->k);
  else
    printf("Proved: with K = %d, no blanket has an error below %lld.\n", proof->k, proof->lower_bound);
  if (proof)
    proof_free(proof);
  free(text);
  return holds ? EXIT_SUCCESS : EXIT_FAILURE;
}
