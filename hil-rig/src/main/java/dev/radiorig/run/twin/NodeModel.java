package dev.radiorig.run.twin;

import dev.radiorig.medium.rounds.RemoteNodes;
import dev.radiorig.node.MessageSet;
import dev.radiorig.runtime.Reception;

/** What a node should do, given what it has been told. */
interface NodeModel {
  /** Tells it how a round ended; round 0 starts it. */
  RemoteNodes.Answer step(long round, Reception heard);

  /** What it holds at the end. */
  MessageSet holding();
}
