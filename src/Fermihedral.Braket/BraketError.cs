namespace Fermihedral.Braket;

/// <summary>Why a run on Amazon Braket stopped. The value is the number after "FH" in the message.</summary>
public enum BraketError
{
    /// <summary>No AWS credentials were found.</summary>
    NoCredentials = 6001,

    /// <summary>AWS refused the credentials, or they lack a permission.</summary>
    AccessDenied = 6002,

    /// <summary>The device's name or ARN is not known, or its capabilities cannot be read.</summary>
    UnknownDevice = 6003,

    /// <summary>The device is offline.</summary>
    DeviceOffline = 6004,

    /// <summary>The device is retired.</summary>
    DeviceRetired = 6005,

    /// <summary>The qubits, gates or shots do not suit the device.</summary>
    BeyondDevice = 6006,

    /// <summary>The run has no cost limit, or would exceed it.</summary>
    CostLimit = 6007,

    /// <summary>AWS rejected a request.</summary>
    Rejected = 6008,

    /// <summary>AWS could not be reached, or kept failing.</summary>
    Unavailable = 6009,

    /// <summary>A task failed.</summary>
    TaskFailed = 6010,

    /// <summary>A task was cancelled.</summary>
    TaskCancelled = 6011,

    /// <summary>A task's result is missing or damaged.</summary>
    BadResult = 6012,

    /// <summary>A saved run is missing, damaged or from a later release, or cannot be written.</summary>
    BadSavedRun = 6013,
}
