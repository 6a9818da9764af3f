C     Replace this file with your own UMAT.
C
C     Von Mises plasticity with linear hardening, by the radial return.
C     PROPS:  E, Poisson's ratio, yield stress, hardening slope
C     STATEV: equivalent plastic strain, current yield stress
      SUBROUTINE UMAT(STRESS,STATEV,DDSDDE,SSE,SPD,SCD,
     1 RPL,DDSDDT,DRPLDE,DRPLDT,
     2 STRAN,DSTRAN,TIME,DTIME,TEMP,DTEMP,PREDEF,DPRED,CMNAME,
     3 NDI,NSHR,NTENS,NSTATV,PROPS,NPROPS,COORDS,DROT,PNEWDT,
     4 CELENT,DFGRD0,DFGRD1,NOEL,NPT,LAYER,KSPT,JSTEP,KINC)
      INCLUDE 'ABA_PARAM.INC'
      CHARACTER*80 CMNAME
      DIMENSION STRESS(NTENS),STATEV(NSTATV),DDSDDE(NTENS,NTENS),
     1 DDSDDT(NTENS),DRPLDE(NTENS),STRAN(NTENS),DSTRAN(NTENS),
     2 TIME(2),PREDEF(1),DPRED(1),PROPS(NPROPS),COORDS(3),
     3 DROT(3,3),DFGRD0(3,3),DFGRD1(3,3),JSTEP(4)
      DIMENSION DIR(6),INTV(1),REALV(1)
      CHARACTER*8 CHARV(1)
C
      IF (NDI.NE.3 .OR. NPROPS.NE.4) THEN
        INTV(1) = NPROPS
        CALL STDB_ABQERR(-3,'it needs three direct stresses and '//
     1   '4 constants, and has %I constants',INTV,REALV,CHARV)
      END IF
      BULK = PROPS(1)/(3*(1 - 2*PROPS(2)))
      SHEAR = PROPS(1)/(2*(1 + PROPS(2)))
      HARD = PROPS(4)
      YIELD = PROPS(3) + HARD*STATEV(1)
C
C     The elastic trial stress
      CALL HOOKE(BULK,SHEAR,NTENS,DDSDDE)
      STRESS = STRESS + MATMUL(DDSDDE,DSTRAN)
      CALL SINV(STRESS,PMEAN,TRIAL,NDI,NSHR)
      STATEV(2) = YIELD
      IF (TRIAL.LE.YIELD*(1 + 1D-10)) RETURN
C
C     The return along DIR, the deviator over the von Mises stress
      FLOW = (TRIAL - YIELD)/(3*SHEAR + HARD)
      DIR(1:NTENS) = STRESS/TRIAL
      DIR(1:3) = DIR(1:3) - PMEAN/TRIAL
      STRESS = STRESS - 3*SHEAR*FLOW*DIR(1:NTENS)
      STATEV(1) = STATEV(1) + FLOW
      STATEV(2) = YIELD + HARD*FLOW
      SPD = SPD + FLOW*(YIELD + STATEV(2))/2
C
C     The consistent tangent
      SHARE = STATEV(2)/TRIAL
      ALONG = 3*SHEAR*(HARD/(3*SHEAR + HARD) - SHARE)
      CALL HOOKE(BULK,SHARE*SHEAR,NTENS,DDSDDE)
      DO J = 1, NTENS
        DDSDDE(:,J) = DDSDDE(:,J) + ALONG*DIR(1:NTENS)*DIR(J)
      END DO
      END
C
      SUBROUTINE HOOKE(BULK,SHEAR,NTENS,D)
      INCLUDE 'ABA_PARAM.INC'
      DIMENSION D(NTENS,NTENS)
      D = 0
      D(1:3,1:3) = BULK - 2*SHEAR/3
      DO I = 1, NTENS
        D(I,I) = D(I,I) + MERGE(2,1,I.LE.3)*SHEAR
      END DO
      END
