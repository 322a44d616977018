package dev.radiorig.medium.rounds;

/** Why a run ended. */
public enum Ending {
  /** Every node has stopped. */
  STOPPED,
  /** All that are left listen without limit, so nobody will ever transmit again. */
  SILENT,
  ROUND_LIMIT,
  /** The nodes hold as much as the run was to wait for. */
  DELIVERED,
  /** A node program threw an exception, or sent what it may not. */
  THREW,
  /** A device, the broker or the disk failed, or the run was interrupted. */
  LAB_ERROR
}
