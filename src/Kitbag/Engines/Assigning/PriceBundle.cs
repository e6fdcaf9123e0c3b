namespace Kitbag.Engines.Assigning;

/// <summary>
/// Guides prices towards the lowest bound, by a proximal bundle method. Each evaluation gives a plane below the bound. The
/// next trial is the lowest point of the planes, less a charge for its distance from the best prices so far.
/// </summary>
internal sealed class PriceBundle(int mostJobs)
{
    public const int MostPlanes = 32;

    /// <summary>A trial becomes the centre if it gains this share of what the planes promised, and the stride grows above the second.</summary>
    private const double LeastGain = 0.01, GoodGain = 0.5;

    /// <summary>The stride shrinks where a trial went so far that its plane says little about the centre, or rounding has put that above the centre.</summary>
    private const double Growing = 1.5, Shrinking = 0.9;

    /// <summary>The mix is good enough after this many shifts, or once the gap between its planes has fallen to this share.</summary>
    private const int MostShifts = 20;
    private const double SettledGap = 0.05;

    private const int WorkPerJob = 6, WorkPerPlane = 30, WorkPerShift = 40;

    private readonly PricePlane[] _planes = [.. Enumerable.Range(0, MostPlanes).Select(_ => new PricePlane(mostJobs))];
    private readonly double[] _products = new double[MostPlanes * MostPlanes];

    /// <summary>Each plane's weight in the mix, its depth below the bound at the centre, and the cost of giving it more weight.</summary>
    private readonly double[] _weights = new double[MostPlanes];
    private readonly double[] _depths = new double[MostPlanes];
    private readonly double[] _costs = new double[MostPlanes];
    private readonly float[] _move = new float[mostJobs + Vector<float>.Count];
    private int _count;
    private int _jobs;

    public double[] Centre { get; } = new double[mostJobs];

    public double[] Trial { get; } = new double[mostJobs];

    /// <summary>The bound at the centre.</summary>
    public long Bound { get; private set; }

    public double Stride { get; set; }

    /// <summary>How far the planes let the bound fall at the trial.</summary>
    public double Promise { get; private set; }

    public long Work { get; set; }

    private int PaddedJobs => Integer.CeilingDivide(_jobs, Vector<float>.Count) * Vector<float>.Count;

    /// <summary>Forgets all planes. The caller writes the first trial.</summary>
    public void Reset(int jobs) => (_jobs, _count) = (jobs, 0);

    /// <summary>Takes the evaluation of the trial, and sets the next one. A decisive trial becomes the centre however little it gains.</summary>
    public void Step(long bound, PricedBins bins, bool isDecisive)
    {
        bool isFirst = _count == 0;
        int added = _count < MostPlanes ? _count++ : Evict();
        PricePlane plane = _planes[added];
        bins.Slopes.AsSpan(0, _jobs).CopyTo(plane.Slopes);
        plane.Slopes.AsSpan(_jobs, Vector<float>.Count).Clear();
        plane.Taken.Clear();
        plane.Taken.AddRange(bins.Taken);
        Array.Clear(_move, _jobs, Vector<float>.Count);
        for (int job = 0; job < _jobs; job++)
        {
            _move[job] = (float)(Trial[job] - Centre[job]);
        }

        double gain = Bound - bound;
        if (isFirst || isDecisive || gain > LeastGain * Promise)
        {
            for (int other = 0; other < _count; other++)
            {
                _depths[other] = other == added ? 0 : Math.Max(0, _depths[other] - gain - Dot(_planes[other].Slopes, _move));
            }

            Stride *= !isFirst && gain > GoodGain * Promise ? Growing : 1;
            Bound = bound;
            Array.Copy(Trial, Centre, _jobs);
        }
        else
        {
            double depth = gain + Dot(plane.Slopes, _move);
            _depths[added] = Math.Max(0, depth);
            Stride *= depth > Promise || depth < -Promise ? Shrinking : 1;
        }

        _weights[added] = isFirst ? 1 : 0;
        for (int other = 0; other < _count; other++)
        {
            _products[(added * MostPlanes) + other] = _products[(other * MostPlanes) + added] = Dot(plane.Slopes, _planes[other].Slopes);
        }

        Mix();
        SetTrial();
        Work += (WorkPerJob * _jobs) + (_count * (WorkPerPlane + (_jobs / 3)));
    }

    /// <summary>Writes how much of each slot the mix of planes takes, which estimates the relaxation's plan.</summary>
    public void WriteShares(Span<float> shares)
    {
        shares.Clear();
        for (int plane = 0; plane < _count; plane++)
        {
            foreach (int slot in _weights[plane] > 0 ? CollectionsMarshal.AsSpan(_planes[plane].Taken) : [])
            {
                shares[slot] += (float)_weights[plane];
            }
        }
    }

    /// <summary>Frees the place of the deepest unused plane. Where all are in use, the two lightest are merged.</summary>
    private int Evict()
    {
        int lightest = Lightest(except: -1);
        if (_weights[lightest] > 0)
        {
            int kept = Lightest(except: lightest);
            double share = _weights[lightest] / (_weights[lightest] + _weights[kept]);
            (float[] slopes, float[] others) = (_planes[kept].Slopes, _planes[lightest].Slopes);
            for (int job = 0; job < _jobs; job++)
            {
                slopes[job] += (float)share * (others[job] - slopes[job]);
            }

            _depths[kept] += share * (_depths[lightest] - _depths[kept]);
            _weights[kept] += _weights[lightest];
            for (int other = 0; other < _count; other++)
            {
                _products[(kept * MostPlanes) + other] = _products[(other * MostPlanes) + kept] = Dot(slopes, _planes[other].Slopes);
            }
        }

        return lightest;
    }

    private int Lightest(int except)
    {
        int lightest = except == 0 ? 1 : 0;
        for (int plane = 0; plane < _count; plane++)
        {
            bool isLighter = _weights[plane] < _weights[lightest] || (_weights[plane] == _weights[lightest] && _depths[plane] > _depths[lightest]);
            lightest = isLighter && plane != except ? plane : lightest;
        }

        return lightest;
    }

    /// <summary>Lowers the mix's depth + stride ÷ 2 × its squared slope, by shifting weight between two planes at a time.</summary>
    private void Mix()
    {
        Span<double> costs = _costs.AsSpan(0, _count);
        ReadOnlySpan<double> weights = _weights.AsSpan(0, _count);
        for (int plane = 0; plane < costs.Length; plane++)
        {
            costs[plane] = _depths[plane] / Stride;
        }

        for (int plane = 0; plane < costs.Length; plane++)
        {
            AddProducts(plane, weights[plane]);
        }

        double firstGap = 0;
        for (int shift = 0; shift < MostShifts; shift++)
        {
            (int to, int from, double least, double most) = (0, 0, double.MaxValue, double.MinValue);
            for (int plane = 0; plane < costs.Length; plane++)
            {
                (to, least) = costs[plane] < least ? (plane, costs[plane]) : (to, least);
                (from, most) = costs[plane] > most && weights[plane] > 0 ? (plane, costs[plane]) : (from, most);
            }

            firstGap = Math.Max(firstGap, most - least);
            if (most - least <= SettledGap * firstGap)
            {
                break;
            }

            double curvature = _products[(to * MostPlanes) + to] + _products[(from * MostPlanes) + from] - (2 * _products[(to * MostPlanes) + from]);
            double moved = curvature > 0 ? Math.Min(_weights[from], (most - least) / curvature) : _weights[from];
            _weights[to] += moved;
            _weights[from] -= moved;
            AddProducts(to, moved);
            AddProducts(from, -moved);
            Work += WorkPerShift + (5 * _count);
        }

        Promise = 0;
        for (int plane = 0; plane < costs.Length; plane++)
        {
            Promise += Stride * weights[plane] * costs[plane];
        }
    }

    /// <summary>The cells past the planes in use take numbers that nothing reads.</summary>
    private void AddProducts(int plane, double weight)
    {
        Span<Vector<double>> costs = MemoryMarshal.Cast<double, Vector<double>>(_costs.AsSpan());
        ReadOnlySpan<Vector<double>> products = MemoryMarshal.Cast<double, Vector<double>>(_products.AsSpan(plane * MostPlanes, MostPlanes));
        for (int block = 0; weight != 0 && block * Vector<double>.Count < _count; block++)
        {
            costs[block] += weight * products[block];
        }
    }

    private void SetTrial()
    {
        Span<Vector<float>> mix = MemoryMarshal.Cast<float, Vector<float>>(_move.AsSpan(0, PaddedJobs));
        mix.Clear();
        for (int plane = 0; plane < _count; plane++)
        {
            ReadOnlySpan<Vector<float>> slopes = MemoryMarshal.Cast<float, Vector<float>>(_planes[plane].Slopes);
            float weight = (float)_weights[plane];
            for (int block = 0; weight > 0 && block < mix.Length; block++)
            {
                mix[block] += weight * slopes[block];
            }
        }

        for (int job = 0; job < _jobs; job++)
        {
            Trial[job] = Centre[job] - (Stride * _move[job]);
        }
    }

    private float Dot(float[] one, float[] other)
    {
        ReadOnlySpan<Vector<float>> left = MemoryMarshal.Cast<float, Vector<float>>(one.AsSpan(0, PaddedJobs));
        ReadOnlySpan<Vector<float>> right = MemoryMarshal.Cast<float, Vector<float>>(other);
        Vector<float> sum = Vector<float>.Zero;
        for (int block = 0; block < left.Length; block++)
        {
            sum += left[block] * right[block];
        }

        return Vector.Sum(sum);
    }

    private sealed class PricePlane(int mostJobs)
    {
        public float[] Slopes { get; } = new float[mostJobs + Vector<float>.Count];

        public List<int> Taken { get; } = [];
    }
}
