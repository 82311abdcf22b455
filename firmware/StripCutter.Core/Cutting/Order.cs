using System;

namespace StripCutter.Core.Cutting;

/// <summary>How many blanks of each length are still wanted. A "size" numbers the lengths, longest first.</summary>
internal sealed class Order
{
    private readonly long[] _lengthsNm;
    private readonly int[] _quantities;
    private readonly int[] _wanted;

    public Order(long[] lengthsNm, int[] quantities)
    {
        _lengthsNm = lengthsNm;
        _quantities = quantities;
        _wanted = new int[quantities.Length];
        for (int size = 0; size < quantities.Length; size++)
        {
            TotalQuantity += quantities[size];
        }

        Restart();
    }

    public int SizeCount => _lengthsNm.Length;

    public int TotalQuantity { get; }

    public int TotalWanted { get; private set; }

    public bool IsComplete => TotalWanted == 0;

    public long LengthNm(int size) => _lengthsNm[size];

    public int Quantity(int size) => _quantities[size];

    public int Wanted(int size) => _wanted[size];

    public int Made(int size) => _quantities[size] - _wanted[size];

    public void Restart()
    {
        Array.Copy(_quantities, _wanted, _wanted.Length);
        TotalWanted = TotalQuantity;
    }

    public void CountMade(int size) => SetWanted(size, _wanted[size] - 1);

    public void SetWanted(int size, int wanted)
    {
        if (wanted < 0 || wanted > _quantities[size])
        {
            throw new ArgumentOutOfRangeException(nameof(wanted));
        }

        TotalWanted += wanted - _wanted[size];
        _wanted[size] = wanted;
    }

    /// <returns>The size of the longest wanted blank that fits, or <see cref="Decision.Reject"/>.</returns>
    public int LongestThatFits(long usableNm, SawRules rules)
    {
        for (int size = 0; size < _wanted.Length; size++)
        {
            if (_wanted[size] > 0 && rules.Fits(usableNm, _lengthsNm[size]))
            {
                return size;
            }
        }

        return Decision.Reject;
    }
}
