package dev.radiorig.run.twin;

import dev.radiorig.medium.rounds.RemoteNodes;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import org.jspecify.annotations.Nullable;

/** What a node should do, given what it has been told. */
interface NodeModel {
  /** Tells it how a round ended; round 0 starts it. */
  RemoteNodes.Answer step(long round, @Nullable Message heard);

  /** What it holds at the end. */
  MessageSet holding();
}
