package winnow.problem;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/** Replications in one array, at eight bytes a number. Each is made when it is asked for. */
public final class ReplicationTable extends AbstractList<Replication> implements RandomAccess {
  private final double[] cells;
  private final int size;
  private final int pointLength;
  private final int width;

  /** Takes over an array that begins with {@code size} rows, each a point and then its outputs. */
  public ReplicationTable(double[] cells, int size, int pointLength, int outputs) {
    this.cells = cells;
    this.size = size;
    this.pointLength = pointLength;
    width = pointLength + outputs;
  }

  @Override
  public Replication get(int index) {
    int from = Objects.checkIndex(index, size) * width;
    return new Replication(
        Arrays.copyOfRange(cells, from, from + pointLength),
        Arrays.copyOfRange(cells, from + pointLength, from + width));
  }

  @Override
  public int size() {
    return size;
  }
}
