package dev.radiorig.medium.radio;

/**
 * The paper's radio: a listener hears a message when exactly one of its neighbours transmits. A
 * round costs as much as its transmitters have neighbours.
 */
public final class IdealRadio implements Radio {
  private final Graph graph;
  private final Arrivals arrivals;
  private final int[] lastSender;
  private final IntList reachedOnce = new IntList();
  private final IntList reachedMore = new IntList();

  public IdealRadio(Graph graph) {
    this.graph = graph;
    arrivals = new Arrivals(graph.size());
    lastSender = new int[graph.size()];
  }

  @Override
  public void resolve(long round, IntList transmitters, Channel channel) {
    for (int i = 0; i < transmitters.size(); i++) {
      radiate(transmitters.get(i), channel);
    }
    channel.sort(arrivals, reachedOnce, reachedMore);
    for (int i = 0; i < reachedOnce.size(); i++) {
      channel.deliver(lastSender[reachedOnce.get(i)], reachedOnce.get(i));
    }
    for (int i = 0; i < reachedMore.size(); i++) {
      channel.collide(reachedMore.get(i));
    }
  }

  private void radiate(int sender, Channel channel) {
    int[] targets = graph.targets;
    for (int i = graph.starts[sender], end = graph.starts[sender + 1]; i < end; i++) {
      int node = targets[i];
      if (channel.carries(sender, node)) {
        arrivals.add(node);
        lastSender[node] = sender;
      }
    }
  }
}
